import { ShadertoyView } from 'gpu-views/shadertoy';
import { test } from 'vitest';
import { corpusUrl, more } from '../support/corpus.js';
import { expectNear, mount } from '../support/views.jsx';

test.each(Object.entries(more.shadertoy))('%s draws as in WebGL 2', async (name, { rgba }) => {
  const source = await (await fetch(corpusUrl(`more/shadertoy/${name}`))).text();
  expectNear(await mount(<ShadertoyView source={source} />).color(5, 5), rgba, 0);
});
