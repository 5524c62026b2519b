package store

import (
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
)

// dumpRow has room for the columns of any table's dump.
type dumpRow struct {
	Number    int64
	Kind, Key []byte
	Record    []byte
}

func (r dumpRow) target() Target { return Target{Kind: TargetKind(r.Kind), Key: string(r.Key)} }

// A tableDump is a query for some of dumpRow's fields, and the record that each row makes.
type tableDump struct {
	query  string
	export func(*postgresTx, dumpRow) any
}

func whole[T any](t *postgresTx, r dumpRow) any { return parse[T](t, r.Record) }

func tableDumps() []tableDump {
	return []tableDump{
		{`SELECT FROM bastion_meta WHERE whitelist_enabled`, func(*postgresTx, dumpRow) any { return whitelistOn{} }},
		{`SELECT record FROM bastion_accounts ORDER BY name`, whole[Account]},
		{`SELECT record FROM bastion_holders ORDER BY key`, whole[Holder]},
		{`SELECT record FROM bastion_whitelist ORDER BY name`, whole[whitelistName]},
		{`SELECT record FROM bastion_profiles ORDER BY name`, whole[Profile]},
		{`SELECT record FROM bastion_documents ORDER BY kind, key`, whole[Document]},
		{`SELECT record FROM bastion_players ORDER BY id`, whole[Player]},
		{`SELECT record FROM bastion_ranges ORDER BY last`, whole[RangeBan]},
		{`SELECT record FROM bastion_reports ORDER BY at, serial`, whole[Report]},
		{`SELECT record FROM bastion_links ORDER BY player, source`, whole[Link]},
		{`SELECT record FROM bastion_visits ORDER BY player, asn`, whole[Visit]},
		{`SELECT kind, key, record FROM bastion_passes ORDER BY kind, key`, func(t *postgresTx, r dumpRow) any {
			return passRecord{string(r.Kind), string(r.Key), parse[time.Time](t, r.Record)}
		}},
		{`SELECT source AS key, record FROM bastion_addresses ORDER BY source`, func(t *postgresTx, r dumpRow) any {
			return addressRecord{string(r.Key), parse[[]link](t, r.Record)}
		}},
		{`SELECT kind, key, record FROM bastion_marks ORDER BY kind, key`, func(t *postgresTx, r dumpRow) any {
			return markRecord{r.target(), parse[Mark](t, r.Record)}
		}},
		{`SELECT kind, key, record FROM bastion_entries ORDER BY kind, key, at, serial`, func(t *postgresTx, r dumpRow) any {
			return entryRecord{r.target(), parse[Entry](t, r.Record)}
		}},
		{`SELECT name AS key, record FROM bastion_switches ORDER BY name`, func(t *postgresTx, r dumpRow) any {
			return switchRecord{string(r.Key), parse[*bool](t, r.Record)}
		}},
		{`SELECT player AS number, record FROM bastion_logins ORDER BY player, at, serial`, func(t *postgresTx, r dumpRow) any {
			return loginRecord{PlayerID(r.Number), parse[Login](t, r.Record)}
		}},
		{`SELECT asn AS number, source AS key FROM bastion_sources ORDER BY asn, source`, func(_ *postgresTx, r dumpRow) any {
			return sourceRecord{uint32(r.Number), string(r.Key)}
		}},
	}
}

func (s *postgresStore) dump(visit func(any) error) error {
	return s.transact(beginRead, func(t *postgresTx) error { return t.dump(visit) })
}

// dump reads through cursors, so that no table has to fit in memory or in one time limit.
func (t *postgresTx) dump(visit func(any) error) error {
	for i, table := range tableDumps() {
		t.exec(fmt.Sprintf(`DECLARE dump%d NO SCROLL CURSOR FOR %s`, i, table.query))
		for more := true; more; {
			rows := collect(t, pgx.RowToStructByNameLax[dumpRow], fmt.Sprintf(`FETCH 2000 FROM dump%d`, i), pgx.QueryExecModeDescribeExec)
			for _, row := range rows {
				record := table.export(t, row)
				if t.err != nil {
					return t.err
				}
				if err := visit(record); err != nil {
					return err
				}
			}
			more = len(rows) > 0
		}
		t.exec(fmt.Sprintf(`CLOSE dump%d`, i))
	}
	return t.err
}

// loadPostgres fills an empty store in one transaction.
func loadPostgres(url string, dump dumper) error {
	s, err := openPostgres(url, false, postgresMigrations())
	if err != nil {
		return err
	}
	err = s.update(func(t *postgresTx) error {
		if err := t.dump(refuseAny); err != nil {
			return fmt.Errorf("%s %w", s.name, err)
		}
		t.changed(Change{Kind: Resync})
		return dump(func(record any) error {
			t.load(record)
			return t.err
		})
	})
	return errors.Join(err, s.Close())
}

func (t *postgresTx) load(record any) {
	switch r := record.(type) {
	case whitelistOn:
		t.setWhitelistEnabled(true)
	case whitelistName:
		t.setWhitelisted(string(r), true)
	case Account:
		t.putAccount(r)
	case Holder:
		t.writeHolders([]Holder{r}, nil)
	case passRecord:
		t.putPass(r.kind, r.key, r.granted)
	case addressRecord:
		t.putAddressLinks(r.source, r.links)
	case Profile:
		t.putProfile(r)
	case Document:
		t.putDocument(r)
	default:
		loadModeration(t, record)
	}
}
