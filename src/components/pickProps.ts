/** Parts props into those with these names and the rest. */
export function pickProps<Props extends object, Name extends keyof Props>(
  props: Props,
  names: readonly Name[],
): [Pick<Props, Name>, Omit<Props, Name>] {
  const [taken, rest] = [{} as Pick<Props, Name>, { ...props }];
  for (const name of names) {
    taken[name] = props[name];
    delete rest[name];
  }
  return [taken, rest];
}
