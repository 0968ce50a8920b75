import { packLink, unpackLink } from '../../parts/links';
import { checkSketch, type Sketch } from '../sketch';

const PREFIX = '#/shader?link=';

export function isLink(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

export async function toLink(sketch: Sketch): Promise<string> {
  const link = await packLink(PREFIX, sketch);
  if (link) return link;
  throw new Error('This shader is too large for a link. Export it as a component.');
}

export async function fromLink(hash: string): Promise<Sketch> {
  return checkSketch(await unpackLink(PREFIX, hash));
}
