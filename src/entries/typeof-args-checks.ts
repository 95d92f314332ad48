// No subpath exports this: webpack loads each generated module of `derive` in its place.
export {};
