ALTER TABLE outbox
    -- Why the last attempt failed, without the link's secret.
    ADD answer    text NOT NULL DEFAULT '',
    -- When it failed. It is NULL while a worker has the mail.
    ADD failed_at timestamptz,
    -- The row is only kept for admins to see, without its token, until next_at.
    ADD given_up  boolean NOT NULL DEFAULT false;

-- A link that an admin made now names the workspace too.
UPDATE outbox o SET workspace_id = link.workspace_id
FROM (SELECT workspace_id, token_hash FROM invitations UNION ALL SELECT workspace_id, token_hash FROM password_resets) link
WHERE o.workspace_id IS NULL AND link.token_hash = sha256(convert_to(o.token, 'UTF8'));
