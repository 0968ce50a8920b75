import type { Attributes } from '../header/dataset';
import type { Attribute } from '../header/dictionary';

/** The attributes of one frame: from its own functional group, else the shared one, else where a classic image has them. */
export class FrameAttributes {
  constructor(
    readonly top: Attributes,
    readonly own: Attributes | undefined,
    readonly shared: Attributes | undefined,
  ) {}

  numbers(group: Attribute, attribute: Attribute): number[] {
    return (
      this.#placesOf(group)
        .map((place) => place.numbers(attribute))
        .find(({ length }) => length > 0) ?? []
    );
  }

  number(group: Attribute, attribute: Attribute): number | undefined {
    return this.numbers(group, attribute)[0];
  }

  text(group: Attribute, attribute: Attribute): string | undefined {
    return this.#placesOf(group)
      .map((place) => place.text(attribute))
      .find(Boolean);
  }

  #placesOf(group: Attribute): Attributes[] {
    return [this.own?.items(group)[0] ?? [], this.shared?.items(group)[0] ?? [], this.top].flat();
  }
}
