-- The organisations that an account administers, one on each line. Its role is then 'user', so
-- that a node which does not know this column gives it no more than a user's rights.
ALTER TABLE accounts ADD COLUMN organisations TEXT NOT NULL DEFAULT '';
