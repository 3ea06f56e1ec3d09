-- Each SIP subscription, so that another node, or this one after a restart, can carry it on.
CREATE TABLE subscriptions (
  id             TEXT   NOT NULL PRIMARY KEY, -- a hash of the dialog's ID
  node           TEXT   NOT NULL, -- the one that serves it; empty once it has ended
  caller         TEXT   NOT NULL,
  expires_at     BIGINT NOT NULL,
  sequence_limit BIGINT NOT NULL, -- no NOTIFY has had a higher CSeq
  terms          TEXT   NOT NULL  -- JSON
);

CREATE INDEX subscriptions_by_node ON subscriptions (node);
CREATE INDEX subscriptions_by_expiry ON subscriptions (expires_at);

-- The running nodes that serve SIP. Each counts its beat up for as long as it lives.
CREATE TABLE sip_nodes (
  name    TEXT   NOT NULL PRIMARY KEY,
  address TEXT   NOT NULL,
  beat    BIGINT NOT NULL
);
