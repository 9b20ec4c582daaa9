export const FORMAT = "file_format", SOURCE = "source", SIZE = "size", SAME = "SAME", LIMIT = 10, KIND = "kind";
