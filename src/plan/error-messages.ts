// The error messages that both engines use when the data does not allow a measure.
export const BAD_WEIGHT = 'A weight is negative or infinite. Leave such rows out with where.';
export const NOT_SOLE =
  'Several rows belong in one cell. Summarise them first, or keep a column that tells them apart.';
