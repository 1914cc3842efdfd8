// Shows the host's files inside Emscripten's file system, each at its own path.
// MiniZinc then resolves includes and writes output files exactly as it does natively.
"use strict";
const fs = require("node:fs");

// Emscripten numbers its errors as WASI does.
const ERRNO = {
  EACCES: 2, EEXIST: 20, EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32, ENAMETOOLONG: 37,
  ENOENT: 44, ENOSPC: 51, ENOTDIR: 54, ENOTEMPTY: 55, EPERM: 63, EROFS: 69,
};
// Folders that both sides have. The module's own entries win, above all /usr/share/minizinc.
const SHARED_FOLDERS = ["/", "/dev", "/home", "/home/web_user", "/tmp", "/usr", "/usr/share"];
// Empty folders of the module that would hide the host's.
const HIDING_FOLDERS = ["/dev/shm/tmp", "/dev/shm"];
const [SEEK_CUR, SEEK_END] = [1, 2];
const [O_ACCMODE, O_RDONLY] = [3, 0];

// Returns a function that drops all that is known of the host, whose files may change between runs.
function overlayHostFiles(FS) {
  const hostNodes = [];
  const pathOf = (node, name) =>
    name === undefined ? FS.getPath(node) : `${FS.getPath(node)}/${name}`;

  const withErrno = (operations) =>
    Object.fromEntries(
      Object.entries(operations).map(([name, operation]) => [
        name,
        (...args) => {
          try {
            return operation(...args);
          } catch (error) {
            throw error.code ? new FS.ErrnoError(ERRNO[error.code] ?? ERRNO.EIO) : error;
          }
        },
      ]),
    );

  function lookup(parent, name) {
    const status = fs.lstatSync(pathOf(parent, name), { throwIfNoEntry: false });
    if (!status) throw new FS.ErrnoError(ERRNO.ENOENT);
    const { S_IFDIR, S_IFLNK, S_IFREG } = fs.constants;
    const kind = status.isDirectory() ? S_IFDIR : status.isSymbolicLink() ? S_IFLNK : S_IFREG;
    // The host checks permissions itself.
    const node = FS.createNode(parent, name, kind | 0o777);
    node.node_ops = nodeOperations;
    node.stream_ops = streamOperations;
    hostNodes.push(node);
    return node;
  }

  const nodeOperations = withErrno({
    lookup,
    getattr(node) {
      const status = fs.lstatSync(pathOf(node));
      const { atime, mtime, ctime } = status;
      return { ...status, atime, mtime, ctime, ino: node.id, mode: node.mode };
    },
    setattr(node, { size }) {
      if (size !== undefined) fs.truncateSync(pathOf(node), size);
    },
    mknod(parent, name, mode) {
      if (FS.isDir(mode)) fs.mkdirSync(pathOf(parent, name));
      else fs.writeFileSync(pathOf(parent, name), "", { flag: "wx" });
      return lookup(parent, name);
    },
    unlink: (parent, name) => fs.unlinkSync(pathOf(parent, name)),
    rmdir: (parent, name) => fs.rmdirSync(pathOf(parent, name)),
    readdir: (node) => [".", "..", ...fs.readdirSync(pathOf(node))],
    readlink(node) {
      if (!FS.isLink(node.mode)) throw new FS.ErrnoError(ERRNO.EINVAL);
      return fs.readlinkSync(pathOf(node));
    },
  });

  const streamOperations = withErrno({
    open(stream) {
      const mode = (stream.flags & O_ACCMODE) === O_RDONLY ? "r" : "r+";
      stream.hostFile = fs.openSync(pathOf(stream.node), mode);
    },
    close: (stream) => fs.closeSync(stream.hostFile),
    read: (stream, ...range) => fs.readSync(stream.hostFile, ...range),
    write: (stream, buffer, offset, length, position) =>
      fs.writeSync(stream.hostFile, buffer, offset, length, position),
    llseek(stream, offset, whence) {
      if (whence === SEEK_CUR) return stream.position + offset;
      return whence === SEEK_END ? fs.fstatSync(stream.hostFile).size + offset : offset;
    },
  });

  HIDING_FOLDERS.forEach((folder) => FS.rmdir(folder));
  for (const folder of SHARED_FOLDERS) {
    const { node } = FS.lookupPath(folder);
    const { mknod, unlink, rmdir } = nodeOperations;
    node.node_ops = { ...node.node_ops, lookup: nodeOperations.lookup, mknod, unlink, rmdir };
  }

  // MiniZinc asks whether each folder above each include is a link, thousands of times in a run.
  const { readlink } = FS;
  const noLinks = new Set();
  FS.readlink = (path) => {
    if (noLinks.has(path)) throw new FS.ErrnoError(ERRNO.EINVAL);
    try {
      return readlink(path);
    } catch (error) {
      if (error.errno === ERRNO.EINVAL) noLinks.add(path);
      throw error;
    }
  };

  return function forgetHostFiles() {
    noLinks.clear();
    for (const stream of FS.streams) if (stream?.hostFile !== undefined) FS.close(stream);
    for (const node of hostNodes.splice(0)) FS.destroyNode(node);
  };
}

module.exports = { overlayHostFiles };
