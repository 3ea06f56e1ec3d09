-- LZ4 takes far less CPU than the default method. Bodies that are already stored stay as they are.
DO $$
BEGIN
  EXECUTE 'ALTER TABLE revisions ALTER COLUMN body SET COMPRESSION lz4';
EXCEPTION WHEN syntax_error OR feature_not_supported THEN
  RAISE NOTICE 'This PostgreSQL has no LZ4, so documents keep its default compression';
END $$;
