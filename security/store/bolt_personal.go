package store

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"
)

// Erase implements Personal.
func (m *moderationTx) Erase(name string, own ...Target) { erase(m, name, own) }

// Expire implements Personal.
func (m *moderationTx) Expire(s Sweep) Sweep { return expire(m, s) }

// walk visits the records of a bucket under a prefix, from prefix+from on, while visit returns true.
func (m *moderationTx) walk(bucket, prefix, from string, visit func(key, record []byte) bool) {
	b, err := openBucket(m.tx, bucket)
	if m.fail(err); err != nil {
		return
	}
	c := b.Cursor()
	for key, record := c.Seek([]byte(prefix + from)); key != nil && bytes.HasPrefix(key, []byte(prefix)) && visit(key, record); {
		key, record = c.Next()
	}
}

// deleteUpTo deletes the first records under a prefix, short of prefix+end.
func (m *moderationTx) deleteUpTo(prefix, end string, limit int) int {
	var keys []string
	m.walk(moderationBucket, prefix, "", func(key, _ []byte) bool {
		due := len(keys) < limit && string(key) < prefix+end
		if due {
			keys = append(keys, string(key))
		}
		return due
	})
	m.fail(deleteRecords(m.tx, moderationBucket, keys))
	return len(keys)
}

func (m *moderationTx) playersAfter(id PlayerID, limit int) []Player {
	return ascending[Player](m, playerTable, numberKey(id+1), limit)
}

func (m *moderationTx) accountsAfter(after string, limit int) (found []Account) {
	m.walk(accountBucket, "", after+"\x00", func(key, record []byte) bool {
		found = append(found, decode[Account](m, key, record))
		return len(found) < limit
	})
	return found
}

func (m *moderationTx) addressesAfter(after string, limit int) (found []addressRecord) {
	m.walk(addressBucket, "", after+"\x00", func(key, record []byte) bool {
		found = append(found, addressRecord{string(key), decode[[]link](m, key, record)})
		return len(found) < limit
	})
	return found
}

func (m *moderationTx) allLinks(id PlayerID) []Link {
	return ascending[Link](m, linkTable+numberKey(id), "", math.MaxInt)
}

func (m *moderationTx) allVisits(id PlayerID) []Visit {
	return ascending[Visit](m, visitTable+numberKey(id), "", math.MaxInt)
}

func (m *moderationTx) deleteLogins(id PlayerID, before time.Time, limit int) int {
	return m.deleteUpTo(loginTable+numberKey(id), timeKey(before), limit)
}

func (m *moderationTx) deleteReports(before time.Time, limit int) int {
	return m.deleteUpTo(reportTable, timeKey(before), limit)
}

func (m *moderationTx) deleteLink(l Link, networks []uint32) {
	m.fail(deleteRecords(m.tx, moderationBucket, linkKeys(l)))
	for _, asn := range networks {
		seen := sourceTable + numberKey(asn) + sourceKey(l.Source)
		unused := get[bool](m, seen)
		m.walk(moderationBucket, linksAtTable+sourceKey(l.Source), "", func(key, record []byte) bool {
			unused = unused && decode[Link](m, key, record).Last.ASN != asn
			return unused
		})
		if unused {
			m.delete(seen)
			usage := m.Usage(asn)
			usage.Sources--
			m.put(usageTable+numberKey(asn), usage)
		}
	}
}

func (m *moderationTx) deleteVisit(v Visit) {
	m.countVisit(v, m.Player(v.Player).Flagged, -1)
	m.delete(visitTable + numberKey(v.Player) + numberKey(v.ASN))
}

func (m *moderationTx) deletePlayer(p Player) {
	m.delete(altTable + numberKey(p.Master) + numberKey(p.ID))
	m.delete(nameTable + Key(p.Name))
	m.delete(playerTable + numberKey(p.ID))
}

func (m *moderationTx) deleteTarget(t Target) {
	m.delete(markedKey(t, m.Mark(t)))
	m.delete(markTable + targetKey(t))
	m.deleteUpTo(entryTable+targetKey(t), afterAll, math.MaxInt)
}

func (m *moderationTx) deleteName(name string) {
	m.fail(removeAccount(m.tx, m.Account(name)))
	m.fail(deleteRecord(m.tx, holderBucket, holderKey(Subject{Name: name})))
	m.fail(deleteRecord(m.tx, whitelistBucket, Key(name)))
	m.fail(deleteRecord(m.tx, profileBucket, Key(name)))
	var passes []string
	m.walk(passBucket, "", "", func(key, _ []byte) bool {
		if kind, _ := strconv.QuotedPrefix(string(key)); strings.HasPrefix(string(key[len(kind):]), passesOf(name)) {
			passes = append(passes, string(key))
		}
		return true
	})
	m.fail(deleteRecords(m.tx, passBucket, passes))
}

func (m *moderationTx) amendAccount(a Account) {
	m.fail(putRecord(m.tx, accountBucket, Key(a.Name), a))
}

func (m *moderationTx) setAddressLinks(source string, links []link) {
	if len(links) == 0 {
		m.fail(deleteRecord(m.tx, addressBucket, source))
	} else {
		m.fail(putRecord(m.tx, addressBucket, source, links))
	}
}

func (m *moderationTx) rewrite(in table, word string, edit func(body []byte) any) {
	place := map[table][2]string{
		entryRecords: {moderationBucket, entryTable}, reportRecords: {moderationBucket, reportTable},
		markRecords: {moderationBucket, markTable}, rangeRecords: {moderationBucket, rangeTable},
		playerRecords: {moderationBucket, playerTable}, addressRecords: {addressBucket}, documentRecords: {documentBucket},
	}[in]
	var found [][2]string // A change would invalidate the cursor.
	m.walk(place[0], place[1], "", func(key, record []byte) bool {
		if m.fail(checkRecord(string(key), record)); m.err == nil && strings.Contains(Key(string(record[checksumSize:])), word) {
			found = append(found, [2]string{string(key), string(record[checksumSize:])})
		}
		return m.err == nil
	})
	for _, record := range found {
		if next := edit([]byte(record[1])); next == nil {
			m.fail(deleteRecord(m.tx, place[0], record[0]))
		} else {
			m.fail(putRecord(m.tx, place[0], record[0], next))
		}
	}
}
