package store

import "encoding/json"

// Documents keeps small records that are only ever found by kind and key. A
// feature adds a kind of its own without a change of format. Keys are compared
// exactly, and changes are not announced to other servers.
type Documents interface {
	// Document returns the JSON under a key, or ErrNotFound.
	Document(kind, key string) (json.RawMessage, error)
	// Documents returns all of a kind, in the order of their keys' bytes.
	Documents(kind string) ([]Document, error)
	// PutDocument adds or replaces one. Its body must be valid JSON.
	PutDocument(d Document) error
	// DeleteDocument removes one. Doing so twice is no error.
	DeleteDocument(kind, key string) error
}

// Document is one record of Documents. Its kind and key must be valid UTF-8.
type Document struct {
	Kind string          `json:"kind"`
	Key  string          `json:"key"`
	Body json.RawMessage `json:"body"`
}

// found turns the zero Document into ErrNotFound.
func (d Document) found(err error) (json.RawMessage, error) {
	if err == nil && d.Body == nil {
		err = ErrNotFound
	}
	return d.Body, err
}
