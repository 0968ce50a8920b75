import { messageOf } from '../../model/errors';

/** What was thrown, in words for people. The engine's own errors speak of our code, so `instead` stands for those. */
export function reasonOf(thrown: unknown, instead: string): string {
  return isEngineError(thrown) ? instead : messageOf(thrown);
}

export function isEngineError(thrown: unknown): boolean {
  const name = (thrown as Partial<Error> | null | undefined)?.name;
  return /^(Type|Range|Syntax|Reference|URI|Internal|Runtime|InvalidCharacter)Error$/.test(String(name));
}
