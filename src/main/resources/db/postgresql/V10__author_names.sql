-- What the author's token called them. Null where it did not say, or an older node wrote.
ALTER TABLE revisions ADD COLUMN author_name TEXT;

-- The view feed stays as it is, since older nodes read it meanwhile.
CREATE VIEW named_feed AS
SELECT feed_position, owner, auid, path, revision, etag, previous_etag, author, written_at, author_name
FROM revisions WHERE feed_position IS NOT NULL;
