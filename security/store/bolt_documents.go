package store

import (
	"bytes"
	"encoding/json"
	"strconv"

	"go.etcd.io/bbolt"
)

// documentKey quotes the kind, so that no kind is the start of another.
func documentKey(kind, key string) string { return strconv.Quote(kind) + key }

// Document implements Documents.
func (s *boltStore) Document(kind, key string) (json.RawMessage, error) {
	var d Document
	err := s.view(func(tx *bbolt.Tx) error { return getRecord(tx, documentBucket, documentKey(kind, key), &d) })
	return d.found(err)
}

// Documents implements Documents.
func (s *boltStore) Documents(kind string) (all []Document, err error) {
	prefix := []byte(documentKey(kind, ""))
	err = s.view(func(tx *bbolt.Tx) error {
		b, err := openBucket(tx, documentBucket)
		if err != nil {
			return err
		}
		c := b.Cursor()
		for key, record := c.Seek(prefix); bytes.HasPrefix(key, prefix); key, record = c.Next() {
			all = append(all, Document{})
			if err := decodeRecord(string(key), record, &all[len(all)-1]); err != nil {
				return err
			}
		}
		return nil
	})
	return all, err
}

// PutDocument implements Documents.
func (s *boltStore) PutDocument(d Document) error {
	return s.update(func(tx *bbolt.Tx) error { return putRecord(tx, documentBucket, documentKey(d.Kind, d.Key), d) })
}

// DeleteDocument implements Documents.
func (s *boltStore) DeleteDocument(kind, key string) error {
	return s.update(func(tx *bbolt.Tx) error { return deleteRecord(tx, documentBucket, documentKey(kind, key)) })
}
