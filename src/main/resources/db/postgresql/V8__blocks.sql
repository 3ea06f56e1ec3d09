-- Users who are blocked, or whose earlier tokens are void. The second kind is known only by a hash.
CREATE TABLE blocks (
  xui_hash    TEXT NOT NULL PRIMARY KEY, -- SHA-256, in hexadecimal
  void_before BIGINT NOT NULL DEFAULT 0, -- tokens with a lower iat are void; 0 where none is
  xui         TEXT UNIQUE,               -- this and the rest are NULL unless the user is blocked
  reason      TEXT,
  author      TEXT,
  blocked_at  BIGINT,
  disabled    TEXT,                      -- the profiles that the block disabled, one on each line
  version     BIGINT NOT NULL            -- rises with each change, so that nodes can follow
);

CREATE INDEX blocks_by_version ON blocks (version);
