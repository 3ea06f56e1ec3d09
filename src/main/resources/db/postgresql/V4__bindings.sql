-- A client that is authorised for the MCVideo service (TS 24.281 clause 7.3).
-- It lasts until both its registration and its publication have expired.
CREATE TABLE bindings (
  mcvideo_id         TEXT   NOT NULL,
  client_id          TEXT   NOT NULL,
  public_identity    TEXT   NOT NULL,
  registration_token TEXT   NOT NULL,
  registered_until   BIGINT NOT NULL,
  published_until    BIGINT NOT NULL,
  sip_etag           TEXT   NOT NULL,
  answer_mode        TEXT   NOT NULL,
  selected_index     INTEGER,
  profile            TEXT   NOT NULL,
  affiliations       TEXT   NOT NULL, -- one URI on each line
  PRIMARY KEY (mcvideo_id, client_id)
);

CREATE INDEX bindings_by_public_identity ON bindings (public_identity);

-- The registration token of a public identity's latest REGISTER, for a PUBLISH that follows it.
CREATE TABLE registrations (
  public_identity    TEXT   NOT NULL PRIMARY KEY,
  registration_token TEXT   NOT NULL,
  registered_until   BIGINT NOT NULL
);
