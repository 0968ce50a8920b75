import { useEffect, useState } from 'react';
import { findFile } from './files';

/** Dropped files by id. One that is still being read has no entry, and one that is missing has `undefined`. */
export function useFiles(ids: string[]): ReadonlyMap<string, Blob | undefined> {
  const [files, setFiles] = useState<ReadonlyMap<string, Blob | undefined>>(new Map());
  const key = JSON.stringify(ids);
  useEffect(() => {
    for (const id of JSON.parse(key) as string[])
      findFile(id).then((file) => setFiles((before) => new Map(before).set(id, file)));
  }, [key]);
  return files;
}
