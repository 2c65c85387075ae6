const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder; check the path",
  ENOTDIR: "a part of the path is not a folder; check the path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission is denied; check the rights on the file and its folder",
  ENOSPC: "the disk is full; free some space",
};

export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}
