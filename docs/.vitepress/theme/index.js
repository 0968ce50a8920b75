import { withBase } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { h } from 'vue';
import './style.css';

/** A story of the gallery, in a frame that takes its height. */
function LiveExample({ src }) {
  function fit({ target: frame }) {
    const root = frame.contentDocument.querySelector('#storybook-root');
    new ResizeObserver(
      () => root.offsetHeight > 0 && (frame.style.height = `${root.offsetHeight + 32}px`),
    ).observe(root);
  }
  return h('iframe', { class: 'live-example', title: 'A live example', src, onLoad: fit });
}
LiveExample.props = ['src'];

const backdrop = () =>
  h('iframe', { class: 'backdrop', title: 'Moving colours', tabindex: -1, src: withBase('/hero/') });

export default {
  extends: DefaultTheme,
  Layout: () => h(DefaultTheme.Layout, null, { 'home-hero-before': backdrop }),
  enhanceApp: ({ app }) => app.component('LiveExample', LiveExample),
};
