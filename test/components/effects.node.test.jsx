import { Effects, Grain, MeshGradient, Picture, Solid } from 'gpu-views/effects';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { EFFECTS, KINDS } from '../../demo/effects';

test('on the server a generator is a CSS gradient of its colours, and a picture is itself', () => {
  const html = renderToString(
    <Effects>
      <MeshGradient colors={['#111111', '#222222']} />
      <Picture source="/a.jpg" opacity={0.5} blend="screen" />
      <Grain />
      <h1>Hello</h1>
    </Effects>,
  );
  expect(html).toMatch(
    /gradient\(.*#111111, #222222\).*opacity:0.5;mix-blend-mode:screen.*<img src="\/a.jpg".*<h1>Hello/,
  );
  for (const Generator of KINDS.Generators.map((name) => EFFECTS[name]))
    expect(renderToString(<Generator />)).toMatch(/background:[^"]*#/);
});

test('a wrong or a live prop neither throws there nor adds to the CSS', () => {
  expect(renderToString(<MeshGradient warp={{ scroll: [0, 1] }} />)).toContain('#1b1464');
  expect(renderToString(<MeshGradient colors={7} />)).not.toContain('gradient(');
  expect(renderToString(<Solid color="red;position:fixed" />)).not.toContain('fixed');
});

test("a group's opacity reaches the fallbacks in it, and a mask has none", () => {
  const groupOf = (props) =>
    renderToString(
      <Effects>
        <Effects {...props}>
          <Solid color="teal" opacity={0.5} />
        </Effects>
      </Effects>,
    );
  expect(groupOf({ opacity: 0.5 })).toContain('background:teal;opacity:0.25');
  expect(groupOf({ mask: true })).not.toContain('teal');
});
