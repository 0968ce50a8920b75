export const corpusUrl = (path) => `/corpus/${path}`;

export const expected = await (await fetch(corpusUrl('expected.json'))).json();
export const more = await (await fetch(corpusUrl('more/expected.json'))).json();
export const reported = await (await fetch(corpusUrl('reported/expected.json'))).json();

/** A case's files, as a person would drop them. `folder` is 'more' or 'reported' for the cases there. */
export function filesOf(section, name, folder) {
  const [cases, root] = folder ? [{ more, reported }[folder], `${folder}/`] : [expected, ''];
  return Promise.all(
    cases[section][name].files.map(
      async (file) =>
        new File([await (await fetch(corpusUrl(`${root}${section}/${name}/${file}`))).blob()], file),
    ),
  );
}
