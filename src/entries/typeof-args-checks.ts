// An empty placeholder, which is not in the package's `exports`. webpack needs a real file for each helper module that
// `derive` generates, so it is pointed here, and the loader supplies the code.
export {};
