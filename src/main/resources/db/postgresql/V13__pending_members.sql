-- Who is to join or leave a group's list when a change of profiles ends.
CREATE TABLE pending_members (
  group_id   TEXT NOT NULL,
  xui        TEXT NOT NULL,
  joining    BOOLEAN NOT NULL,
  change_set BIGINT NOT NULL,
  PRIMARY KEY (group_id, xui)
);
