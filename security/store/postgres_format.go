package store

import (
	"context"
	"errors"
	"fmt"
)

// postgresMigrations lists the steps from an empty schema to today's format,
// whose version is their number. To change the format, append a step.
//
// A row is the columns that it is found by, and the whole record in JSON.
// Keys are bytea and records are json, not text and jsonb, which refuse a NUL.
func postgresMigrations() []string {
	return []string{`
CREATE TABLE bastion_meta (
	only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
	format integer NOT NULL,
	whitelist_enabled boolean NOT NULL DEFAULT false);
INSERT INTO bastion_meta (format) VALUES (0);

CREATE TABLE bastion_accounts (name bytea PRIMARY KEY, uuid uuid UNIQUE, owner uuid UNIQUE, record json NOT NULL);
CREATE TABLE bastion_holders (key bytea PRIMARY KEY, record json NOT NULL);
CREATE TABLE bastion_whitelist (name bytea PRIMARY KEY, record json NOT NULL);
CREATE TABLE bastion_addresses (source bytea PRIMARY KEY, record json NOT NULL);
CREATE TABLE bastion_passes (kind bytea, key bytea, at timestamptz NOT NULL, record json NOT NULL, PRIMARY KEY (kind, key));
CREATE INDEX ON bastion_passes (kind, at);
CREATE TABLE bastion_profiles (name bytea PRIMARY KEY, at timestamptz NOT NULL, record json NOT NULL);
CREATE INDEX ON bastion_profiles (at);

CREATE TABLE bastion_players (
	id bigint PRIMARY KEY, name bytea NOT NULL UNIQUE, master bigint, flagged boolean NOT NULL, record json NOT NULL);
CREATE INDEX ON bastion_players (master, id) WHERE master IS NOT NULL;
CREATE TABLE bastion_marks (
	kind bytea, key bytea, status bytea NOT NULL, until timestamptz NOT NULL, at timestamptz NOT NULL,
	record json NOT NULL, PRIMARY KEY (kind, key));
CREATE INDEX ON bastion_marks (kind, status, until, at, key);
CREATE TABLE bastion_ranges (last bytea PRIMARY KEY, record json NOT NULL);
CREATE TABLE bastion_switches (name bytea PRIMARY KEY, record json NOT NULL);
CREATE TABLE bastion_entries (
	kind bytea, key bytea, at timestamptz, serial bigint GENERATED ALWAYS AS IDENTITY,
	record json NOT NULL, PRIMARY KEY (kind, key, at, serial));
CREATE TABLE bastion_reports (
	at timestamptz, serial bigint GENERATED ALWAYS AS IDENTITY, record json NOT NULL, PRIMARY KEY (at, serial));

CREATE TABLE bastion_logins (
	player bigint, at timestamptz, serial bigint GENERATED ALWAYS AS IDENTITY,
	record json NOT NULL, PRIMARY KEY (player, at, serial));
CREATE TABLE bastion_links (player bigint, source bytea, at timestamptz NOT NULL, record json NOT NULL, PRIMARY KEY (player, source));
CREATE INDEX ON bastion_links (player, at, source);
CREATE INDEX ON bastion_links (source, at, player);
CREATE TABLE bastion_sources (asn bigint, source bytea, PRIMARY KEY (asn, source));
CREATE TABLE bastion_visits (
	player bigint, asn bigint, at timestamptz NOT NULL, joins bigint NOT NULL, flagged boolean NOT NULL,
	record json NOT NULL, PRIMARY KEY (player, asn));
CREATE INDEX ON bastion_visits (asn) INCLUDE (joins, flagged);
CREATE INDEX ON bastion_visits (asn, at, player) WHERE flagged;
`, `
CREATE TABLE bastion_documents (kind bytea, key bytea, record json NOT NULL, PRIMARY KEY (kind, key));
`}
}

// prepare finds the schema and applies the missing steps, in one transaction.
// It does not write to a store that is up to date.
func (s *postgresStore) prepare(readOnly bool, steps []string) error {
	var version int
	err := s.view(func(t *postgresTx) {
		if encoding := value[string](t, `SHOW server_encoding`); encoding != "UTF8" && encoding != "SQL_ASCII" {
			t.fail(fmt.Errorf("the database's encoding is %s; create one with ENCODING 'UTF8'", encoding))
		}
		s.channel = value[string](t, `SELECT 'bastion_' || oid FROM pg_namespace WHERE nspname = current_schema()`)
		if s.channel == "" {
			t.fail(errors.New("no schema in search_path exists and is open to this user"))
		}
		version = t.formatVersion()
	})
	switch {
	case err != nil:
		return err
	case readOnly || version >= len(steps):
		return s.explain(checkCurrent(version, len(steps)))
	}
	return s.transact(beginWrite, func(t *postgresTx) error {
		// Of two servers that start at once, the second finds the work done.
		t.exec(`SELECT pg_advisory_xact_lock(hashtext($1), 0)`, s.channel)
		if version = t.formatVersion(); version >= len(steps) {
			t.fail(checkCurrent(version, len(steps)))
			return nil
		}
		if version > 0 {
			t.exec(`SELECT FROM bastion_meta FOR UPDATE`) // Older servers may be writing.
		}
		for t.flush(); version < len(steps) && t.err == nil; version++ {
			err := s.exchange(func(ctx context.Context) error {
				_, err := t.tx.Exec(ctx, steps[version])
				return err
			})
			if err != nil {
				t.fail(fmt.Errorf("moving to format %d: %w", version+1, err))
			}
		}
		t.exec(`UPDATE bastion_meta SET format = $1`, version)
		return nil
	})
}

// formatVersion returns 0 for a schema without a store.
func (t *postgresTx) formatVersion() int {
	if !value[bool](t, `SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'bastion_meta')`) {
		return 0
	}
	version := value[int](t, `SELECT format FROM bastion_meta`)
	if version < 1 {
		t.fail(fmt.Errorf("%w: its format version is unreadable", ErrDamaged))
	}
	return version
}
