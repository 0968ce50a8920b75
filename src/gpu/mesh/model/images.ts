// The code that decodes pictures, which a model without any does not fetch.
export { openImage } from '../../core/images/open';
export { shareImage } from '../../core/images/share';
