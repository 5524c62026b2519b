package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
)

// foundBy gives the columns that a record decides, as they must be.
func foundBy(record any) map[string]any {
	switch r := record.(type) {
	case Account:
		return map[string]any{"name": Key(r.Name), "uuid": nullable(r.UUID), "owner": nullable(r.Owner)}
	case Holder:
		return map[string]any{"key": holderKey(r.Subject)}
	case whitelistName:
		return map[string]any{"name": Key(string(r))}
	case Profile:
		return map[string]any{"name": Key(r.Name), "at": r.Checked}
	case Document:
		return map[string]any{"kind": r.Kind, "key": r.Key}
	case passRecord:
		return map[string]any{"at": r.granted}
	case Player:
		var master any
		if r.Master != 0 {
			master = r.Master
		}
		return map[string]any{"id": r.ID, "name": Key(r.Name), "master": master, "flagged": r.Flagged}
	case markRecord:
		var until any = pgtype.Infinity
		if !r.mark.Until.IsZero() {
			until = r.mark.Until
		}
		return map[string]any{"status": string(r.mark.Status), "until": until, "at": r.mark.At}
	case RangeBan:
		return map[string]any{"last": addressKey(r.Last)}
	case entryRecord:
		return map[string]any{"at": r.entry.At}
	case Report:
		return map[string]any{"at": r.At}
	case loginRecord:
		return map[string]any{"at": r.login.At}
	case Link:
		return map[string]any{"player": r.Player, "source": sourceKey(r.Source), "at": r.Last.At}
	case Visit:
		return map[string]any{"player": r.Player, "asn": r.ASN, "at": r.Last, "joins": r.Joins}
	}
	return nil
}

// columnText makes a column's value comparable with a field's.
func columnText(value any) string {
	switch v := value.(type) {
	case time.Time:
		return fmt.Sprint(v.UnixMicro())
	case []byte:
		value = string(v)
	}
	return string([]rune(fmt.Sprint(value))) // JSON replaces invalid UTF-8 likewise.
}

func (c *checker) checkPostgres(ctx context.Context, url string) error {
	s, err := openPostgres(url, true, postgresMigrations())
	if err != nil {
		return err
	}
	err = s.transact(beginRead, func(t *postgresTx) error {
		for i, table := range tableDumps() {
			if err := c.checkTable(ctx, t, fmt.Sprint("check", i), table); err != nil {
				return err
			}
		}
		for _, id := range values[PlayerID](t, `SELECT DISTINCT player FROM bastion_visits v
			WHERE flagged <> EXISTS (SELECT FROM bastion_players WHERE id = v.player AND flagged)`) {
			c.faultf("bastion_visits: the column flagged disagrees with player %d", id)
		}
		return nil
	})
	return errors.Join(err, s.Close())
}

// checkTable reads the rows of a dump with all their columns. A row is named by
// its ctid, which finds it in SQL and shows nothing that it holds.
func (c *checker) checkTable(ctx context.Context, t *postgresTx, cursor string, table tableDump) error {
	_, from, _ := strings.Cut(table.query, "FROM ")
	name, _, _ := strings.Cut(from, " ")
	body := "record::text"
	if !strings.Contains(table.query, "record FROM") {
		body = "''"
	}
	t.exec(fmt.Sprintf(`DECLARE %s NO SCROLL CURSOR FOR SELECT ctid::text AS place, %s AS body, * FROM %s`, cursor, body, from))
	for more := true; more && ctx.Err() == nil; {
		rows := collect(t, rowWithoutRecord, `FETCH 2000 FROM `+cursor, pgx.QueryExecModeDescribeExec)
		for _, row := range rows {
			var parser postgresTx // Its fault ends nothing.
			record := table.export(&parser, dumpRow{Record: fmt.Append(nil, row["body"])})
			if parser.err != nil {
				c.faultf("%s, ctid %s: %v", name, row["place"], parser.err)
				continue
			}
			c.records++
			for column, want := range foundBy(record) {
				if columnText(row[column]) != columnText(want) {
					c.faultf("%s, ctid %s: the column %s disagrees with the record", name, row["place"], column)
				}
			}
		}
		more = len(rows) > 0
	}
	t.exec(`CLOSE ` + cursor)
	return ctx.Err()
}

// rowWithoutRecord leaves the JSON unparsed, so that no record can fail its whole batch.
func rowWithoutRecord(row pgx.CollectableRow) (map[string]any, error) {
	fields := row.FieldDescriptions()
	found, targets := make([]any, len(fields)), make([]any, len(fields))
	for i, field := range fields {
		if field.Name != "record" {
			targets[i] = &found[i]
		}
	}
	err := row.Scan(targets...)
	columns := map[string]any{}
	for i, field := range fields {
		columns[field.Name] = found[i]
	}
	return columns, err
}
