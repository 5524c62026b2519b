package store

import (
	"cmp"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"go.etcd.io/bbolt"
)

// loadBatch is how many records go into one transaction. bbolt splits its pages
// only on a commit, so one large transaction would take quadratic time.
const loadBatch = 5000

func (s *boltStore) dump(visit func(any) error) error {
	var refusal error
	err := s.view(func(tx *bbolt.Tx) error {
		m, err := newModerationTx(tx)
		if err != nil {
			return err
		}
		return tx.ForEach(func(bucket []byte, b *bbolt.Bucket) error {
			return b.ForEach(func(key, body []byte) error {
				if record := m.export(string(bucket), key, body); record != nil && m.err == nil {
					refusal = visit(record)
				}
				return cmp.Or(m.err, refusal)
			})
		})
	})
	return cmp.Or(refusal, err)
}

// export returns nil for what a dump leaves out.
func (m *moderationTx) export(bucket string, key, body []byte) any {
	switch bucket {
	case metaBucket:
		if string(key) == whitelistEnabledKey && decode[bool](m, key, body) {
			return whitelistOn{}
		}
	case accountBucket:
		return decode[Account](m, key, body)
	case holderBucket:
		return decode[Holder](m, key, body)
	case whitelistBucket:
		return decode[whitelistName](m, key, body)
	case passBucket:
		quoted, err := strconv.QuotedPrefix(string(key))
		m.fail(err)
		kind, _ := strconv.Unquote(quoted)
		return passRecord{kind, string(key[len(quoted):]), decode[time.Time](m, key, body)}
	case addressBucket:
		return addressRecord{string(key), decode[[]link](m, key, body)}
	case profileBucket:
		return decode[Profile](m, key, body)
	case documentBucket:
		return decode[Document](m, key, body)
	case moderationBucket:
		return m.exportModeration(key, body)
	case indexBucket:
	default:
		m.fail(fmt.Errorf("its %.40q cannot be copied", bucket))
	}
	return nil
}

func (m *moderationTx) exportModeration(key, body []byte) any {
	const numberSize = 8
	// The checksum covers the key, so after it the key's fields can be trusted.
	if m.fail(checkRecord(string(key), body)); m.err != nil {
		return nil
	}
	switch table, fields := string(key[:1]), key[1:]; table {
	case playerTable:
		return decode[Player](m, key, body)
	case markTable:
		return markRecord{parseTargetKey(fields), decode[Mark](m, key, body)}
	case rangeTable:
		return decode[RangeBan](m, key, body)
	case entryTable:
		return entryRecord{parseTargetKey(fields[:len(fields)-2*numberSize]), decode[Entry](m, key, body)}
	case reportTable:
		return decode[Report](m, key, body)
	case switchTable:
		return switchRecord{string(fields), decode[*bool](m, key, body)}
	case loginTable:
		return loginRecord{PlayerID(binary.BigEndian.Uint64(fields)), decode[Login](m, key, body)}
	case linkTable:
		return decode[Link](m, key, body)
	case visitTable:
		return decode[Visit](m, key, body)
	case sourceTable:
		return sourceRecord{uint32(binary.BigEndian.Uint64(fields)), string(fields[numberSize:])}
	case nameTable, altTable, markedTable, linksOfTable, linksAtTable, flaggedTable, usageTable:
	default:
		m.fail(fmt.Errorf("its table %q cannot be copied", table))
	}
	return nil
}

func parseTargetKey(key []byte) Target {
	kind, rest, _ := strings.Cut(string(key), "\x00")
	return Target{Kind: TargetKind(kind), Key: strings.TrimSuffix(rest, "\x00")}
}

// loadBolt fills a new file, and puts it in the empty store's place once it is whole.
func loadBolt(path string, dump dumper) error {
	target, err := openBolt(path, boltMigrations())
	if err != nil {
		return err
	}
	defer func() { _ = target.Close() }() // Until then its lock keeps servers out.
	if err := target.dump(refuseAny); err != nil {
		return fmt.Errorf("%s %w", path, err)
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	draftPath := path + "." + rand.Text() + ".new"
	defer func() { _ = os.Remove(draftPath) }()
	draft, err := openBolt(draftPath, boltMigrations())
	if err != nil {
		return err
	}
	if err := errors.Join(draft.load(dump), draft.Close(), target.Close()); err != nil {
		return err
	}
	if err := os.Rename(draftPath, path); err != nil {
		return err
	}
	return syncFolder(filepath.Dir(path))
}

func (s *boltStore) load(dump dumper) error {
	var batch []any
	commit := func() error {
		defer func() { batch = batch[:0] }()
		return moderate(s.update, func(m *moderationTx) error {
			for _, record := range batch {
				m.load(record)
			}
			return nil
		})
	}
	err := dump(func(record any) error {
		if batch = append(batch, record); len(batch) < loadBatch {
			return nil
		}
		return commit()
	})
	if err != nil {
		return err
	}
	return commit()
}

func (m *moderationTx) load(record any) {
	switch r := record.(type) {
	case whitelistOn:
		m.fail(putRecord(m.tx, metaBucket, whitelistEnabledKey, true))
	case whitelistName:
		m.fail(putRecord(m.tx, whitelistBucket, Key(string(r)), r))
	case Account:
		m.fail(replaceAccount(m.tx, Account{}, r))
	case Holder:
		m.fail(writeHolders(m.tx, []Holder{r}, nil))
	case passRecord:
		m.fail(putRecord(m.tx, passBucket, passPrefix(r.kind)+r.key, r.granted))
	case addressRecord:
		m.fail(putRecord(m.tx, addressBucket, r.source, r.links))
	case Profile:
		m.fail(putRecord(m.tx, profileBucket, Key(r.Name), r))
	case Document:
		m.fail(putRecord(m.tx, documentBucket, documentKey(r.Kind, r.Key), r))
	case Player: // New players take their IDs from the sequence.
		m.fail(m.bucket.SetSequence(max(m.bucket.Sequence(), uint64(r.ID))))
		m.PutPlayer(r)
	default:
		loadModeration(m, record)
	}
}
