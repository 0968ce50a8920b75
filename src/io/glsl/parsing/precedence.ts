const LOOSEST_FIRST = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

/** How tightly each binary operator binds, from 1 up. */
export const PRECEDENCE = new Map(
  LOOSEST_FIRST.flatMap((operators, index) => operators.split(' ').map((one) => [one, index + 1] as const)),
);
