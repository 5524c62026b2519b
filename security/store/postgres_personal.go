package store

import (
	"time"

	"github.com/jackc/pgx/v5"
)

// Erase implements Personal.
func (t *postgresTx) Erase(name string, own ...Target) { erase(t, name, own) }

// Expire implements Personal.
func (t *postgresTx) Expire(s Sweep) Sweep { return expire(t, s) }

func (t *postgresTx) playersAfter(id PlayerID, limit int) []Player {
	return records[Player](t, `SELECT record FROM bastion_players WHERE id > $1 ORDER BY id LIMIT $2`, id, limit)
}

func (t *postgresTx) accountsAfter(key string, limit int) []Account {
	return records[Account](t, `SELECT record FROM bastion_accounts WHERE name > $1 ORDER BY name LIMIT $2`, key, limit)
}

// keyedRecord is a record with what finds it again.
type keyedRecord struct{ Key, Body []byte }

func (t *postgresTx) addressesAfter(source string, limit int) (found []addressRecord) {
	for _, r := range collect(t, pgx.RowToStructByPos[keyedRecord],
		`SELECT source, record FROM bastion_addresses WHERE source > $1 ORDER BY source LIMIT $2`, source, limit) {
		found = append(found, addressRecord{string(r.Key), parse[[]link](t, r.Body)})
	}
	return found
}

func (t *postgresTx) allLinks(id PlayerID) []Link {
	return records[Link](t, `SELECT record FROM bastion_links WHERE player = $1`, id)
}

func (t *postgresTx) allVisits(id PlayerID) []Visit {
	return records[Visit](t, `SELECT record FROM bastion_visits WHERE player = $1`, id)
}

func (t *postgresTx) deleteLogins(id PlayerID, before time.Time, limit int) int {
	return len(values[int](t, `DELETE FROM bastion_logins WHERE player = $1 AND (at, serial) IN
		(SELECT at, serial FROM bastion_logins WHERE player = $1 AND at < $2 ORDER BY at LIMIT $3) RETURNING 1`, id, before, limit))
}

func (t *postgresTx) deleteReports(before time.Time, limit int) int {
	return len(values[int](t, `DELETE FROM bastion_reports WHERE (at, serial) IN
		(SELECT at, serial FROM bastion_reports WHERE at < $1 ORDER BY at LIMIT $2) RETURNING 1`, before, limit))
}

func (t *postgresTx) deleteLink(l Link, networks []uint32) {
	t.exec(`DELETE FROM bastion_links WHERE player = $1 AND source = $2`, l.Player, sourceKey(l.Source))
	for _, asn := range networks {
		t.exec(`DELETE FROM bastion_sources WHERE asn = $1 AND source = $2 AND NOT EXISTS
			(SELECT FROM bastion_links WHERE source = $2 AND coalesce((record->'last'->>'asn')::bigint, 0) = $1)`, asn, sourceKey(l.Source))
	}
}

func (t *postgresTx) deleteVisit(v Visit) {
	t.exec(`DELETE FROM bastion_visits WHERE player = $1 AND asn = $2`, v.Player, v.ASN)
}

func (t *postgresTx) deletePlayer(p Player) {
	t.exec(`DELETE FROM bastion_players WHERE id = $1`, p.ID)
}

func (t *postgresTx) deleteTarget(of Target) {
	t.exec(`DELETE FROM bastion_marks WHERE kind = $1 AND key = $2`, string(of.Kind), of.Key)
	t.exec(`DELETE FROM bastion_entries WHERE kind = $1 AND key = $2`, string(of.Kind), of.Key)
}

func (t *postgresTx) deleteName(name string) {
	t.changed(Change{Kind: NameErased, Name: Key(name), UUID: t.Account(name).UUID})
	t.changed(Change{Kind: AccountChanged, Name: Key(name)})
	t.exec(`DELETE FROM bastion_accounts WHERE name = $1`, Key(name))
	t.writeHolders(nil, []Subject{{Name: name}})
	t.setWhitelisted(name, false)
	t.exec(`DELETE FROM bastion_profiles WHERE name = $1`, Key(name))
	t.exec(`DELETE FROM bastion_passes WHERE position($1::bytea IN key) = 1`, passesOf(name))
}

func (t *postgresTx) amendAccount(a Account) {
	t.exec(`UPDATE bastion_accounts SET record = $2 WHERE name = $1`, Key(a.Name), t.encode(a))
}

func (t *postgresTx) setAddressLinks(source string, links []link) {
	if len(links) == 0 {
		t.exec(`DELETE FROM bastion_addresses WHERE source = $1`, source)
	} else {
		t.putAddressLinks(source, links)
	}
}

// rewrite finds a row again by its place, which holds for the transaction: the lock on the table keeps VACUUM FULL out.
func (t *postgresTx) rewrite(in table, word string, edit func(body []byte) any) {
	name := map[table]string{
		entryRecords: "bastion_entries", reportRecords: "bastion_reports", markRecords: "bastion_marks", rangeRecords: "bastion_ranges",
		playerRecords: "bastion_players", addressRecords: "bastion_addresses", documentRecords: "bastion_documents",
	}[in]
	const thatRow = ` WHERE ctid = convert_from($1, 'UTF8')::tid`
	for _, r := range collect(t, pgx.RowToStructByPos[keyedRecord], `SELECT convert_to(ctid::text, 'UTF8'), record FROM `+name+
		` WHERE strpos(lower(record::text COLLATE "C"), convert_from($1, 'UTF8') COLLATE "C") > 0`, word) {
		if next := edit(r.Body); next == nil {
			t.exec(`DELETE FROM `+name+thatRow, r.Key)
		} else {
			t.exec(`UPDATE `+name+` SET record = $2`+thatRow, r.Key, t.encode(next))
		}
	}
}
