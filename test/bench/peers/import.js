/** Imports one of the libraries in this folder's manifest, which no other folder can resolve. */
export const importPeer = (name) => import(name);
