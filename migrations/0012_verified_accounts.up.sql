ALTER TABLE users
    -- Why the address is believed to be its holder's; empty if nothing shows it.
    ADD address_proof text NOT NULL DEFAULT '' CHECK (address_proof IN ('', 'operator', 'mail', 'provider')),
    -- Of the password with which a linked account signs. It opens no login.
    ADD signing_hash text NOT NULL DEFAULT '',
    -- Until then the account may use its password although sign-on is required.
    ADD exempt_until timestamptz NOT NULL DEFAULT 'epoch';
UPDATE users SET address_proof = 'provider' WHERE id IN (SELECT user_id FROM identities);

-- The workspace came from first-run set-up or the command line. Those made theirs in one transaction with its founder.
ALTER TABLE workspaces ADD by_operator boolean NOT NULL DEFAULT false;
UPDATE workspaces SET by_operator = true WHERE created_at IN (SELECT created_at FROM users);

-- The link that the admin was shown. If there is one, token_hash is of a link that only the mailbox got.
ALTER TABLE invitations ADD shown_hash bytea UNIQUE;

-- An account's one link may also verify its address or set its signing password.
ALTER TABLE password_resets
    ADD purpose text NOT NULL DEFAULT 'password' CHECK (purpose IN ('password', 'address', 'signing')),
    ADD address_proof text NOT NULL DEFAULT ''; -- what using it shows

-- What was known of the signer at the time. Both are empty where it was not recorded.
ALTER TABLE signatures ADD email text NOT NULL DEFAULT '', ADD address_proof text NOT NULL DEFAULT '';

CREATE FUNCTION address_digest(email text) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT encode(sha256(convert_to(email, 'UTF8')), 'hex')
$$;

-- Whose work came in a project file. One without the digest of an address is known by name alone.
CREATE TABLE imported_authors (
    workspace_id id NOT NULL,
    shaft_id     id NOT NULL,
    name         text NOT NULL,
    email_sha256 text NOT NULL,
    PRIMARY KEY (workspace_id, shaft_id, name, email_sha256),
    FOREIGN KEY (workspace_id, shaft_id) REFERENCES shafts
);
INSERT INTO imported_authors SELECT DISTINCT workspace_id, shaft_id, author_name, '' FROM shaft_revisions WHERE author_id IS NULL;
CALL make_append_only('imported_authors');

-- The saves that went into a revision since the shaft's last release. For a copy that has had none,
-- the same goes on in the revision that it was copied from. An imported release settles nothing.
CREATE FUNCTION unreleased_saves(workspace text, shaft text, revision integer)
RETURNS TABLE (shaft_id id, author_id id, author_name text) LANGUAGE sql STABLE AS $$
    WITH RECURSIVE line (id, upto, released) AS (
        SELECT shaft COLLATE "C", revision,
               (SELECT coalesce(max(number), 0) FROM released_revisions WHERE workspace_id = workspace AND shaft_id = shaft AND NOT imported)
        UNION ALL
        SELECT s.copied_from::text, s.copied_number,
               (SELECT coalesce(max(number), 0) FROM released_revisions
                WHERE workspace_id = workspace AND shaft_id = s.copied_from AND number <= s.copied_number AND NOT imported)
        FROM line JOIN shafts s ON s.workspace_id = workspace AND s.id = line.id
        WHERE line.released = 0 AND s.copied_number IS NOT NULL)
    SELECT r.shaft_id, r.author_id, r.author_name
    FROM line JOIN shaft_revisions r ON r.workspace_id = workspace AND r.shaft_id = line.id
    WHERE r.number > line.released AND r.number <= line.upto
$$;

-- Whose work is in a revision. For imported saves that is the importer, and the members whom the file names.
CREATE OR REPLACE FUNCTION unreleased_authors(workspace text, shaft text, revision integer) RETURNS SETOF text
LANGUAGE sql STABLE AS $$
    SELECT unnest(CASE WHEN save.author_id IS NOT NULL THEN ARRAY[save.author_id::text] ELSE ARRAY(
        SELECT p.created_by::text FROM shafts s JOIN projects p ON p.workspace_id = workspace AND p.id = s.project_id
        WHERE s.workspace_id = workspace AND s.id = save.shaft_id
        UNION
        SELECT u.id::text FROM imported_authors a, members m JOIN users u ON u.id = m.user_id
        WHERE a.workspace_id = workspace AND a.shaft_id = save.shaft_id AND m.workspace_id = workspace
          AND (a.email_sha256 = address_digest(u.email) OR a.email_sha256 = '' AND a.name = u.name)) END)
    FROM (SELECT DISTINCT shaft_id, author_id FROM unreleased_saves(workspace, shaft, revision)) save
$$;
