-- What a search finds each user's document by. Apart from documents, to keep that table narrow.
CREATE TABLE search (
  owner        TEXT COLLATE "C" NOT NULL,
  auid         TEXT COLLATE "C" NOT NULL,
  path         TEXT COLLATE "C" NOT NULL,
  name         TEXT NOT NULL,
  organisation TEXT NOT NULL,
  terms        TEXT NOT NULL, -- in lower case, one on each line
  PRIMARY KEY (owner, auid, path)
);
