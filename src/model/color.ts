import { checkNumber, isList } from './checks';
import { invalidArgument } from './errors';

/** A CSS colour, or red, green, blue and an optional alpha from 0 to 1. */
export type Color = string | readonly number[];

/** Red, green, blue and alpha from 0 to 1, not premultiplied. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** Removes the transfer curve that sRGB and Display P3 share. */
export function decodeSrgb(value: number): number {
  const magnitude = Math.abs(value);
  return magnitude <= 0.04045 ? value / 12.92 : Math.sign(value) * ((magnitude + 0.055) / 1.055) ** 2.4;
}

export function premultiply([red, green, blue, alpha]: Rgba): Rgba {
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

/** No colour is this many times as bright as white, outside of HDR. */
const BRIGHTEST = 8;

/** Whether numbers look like channels from 0 to 255, and would not show as meant once they are clamped. */
export function isInBytes([red, green, blue, alpha = 1]: readonly number[]): boolean {
  const channels = [red, green, blue];
  const areBytes = channels.every((value) => Number.isInteger(value) && value >= 0 && value <= 255);
  const survivesClamping = channels.every((value) => value % 255 === 0) && (alpha === 1 || alpha === 255);
  return areBytes && Math.max(...channels) > BRIGHTEST && !survivesClamping;
}

export function adviseOnBytes(name: string, [red, green, blue]: readonly number[]): string {
  return `${name} is [${red}, ${green}, ${blue}], but a colour's numbers run from 0 to 1. Divide them by 255, or write "rgb(${red} ${green} ${blue})".`;
}

/** Reads `#rgb`, `#rgba`, `#rrggbb` and `#rrggbbaa`. */
export function parseHex(text: string): Rgba | undefined {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) return undefined;
  const pairs = (digits.length > 4 ? digits : digits.replace(/./g, '$&$&')).padEnd(8, 'f');
  return [0, 2, 4, 6].map((start) => parseInt(pairs.slice(start, start + 2), 16) / 255) as Rgba;
}

export function toCss(color: Color): string {
  return typeof color === 'string'
    ? color
    : `color(srgb ${color[0]} ${color[1]} ${color[2]} / ${color[3] ?? 1})`;
}

/** Only a browser can tell whether text is a CSS colour, which it does when the state is drawn. */
export function checkColorShape(color: unknown, name: string): Rgba {
  if (isList(color) && color.length >= 3 && color.length <= 4)
    Array.from(color, (channel) => checkNumber(name, channel));
  else if (typeof color !== 'string')
    throw invalidArgument(name, 'a CSS colour or [red, green, blue]', color);
  return [0, 0, 0, 0];
}

/** As `#rrggbb`, which is all that a colour input takes. */
export function toHex(rgba: Rgba): string {
  const bytes = rgba.slice(0, 3).map((channel) => Math.round(Math.min(1, Math.max(0, channel)) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}
