package storetest

import (
	"encoding/json"
	"errors"
	"testing"

	"bastion/security/store"
)

func testDocuments(t *testing.T, s *Subject) {
	doc := func(kind, key, body string) store.Document {
		return store.Document{Kind: kind, Key: key, Body: json.RawMessage(body)}
	}
	must(t, errors.Join(
		s.PutDocument(doc("token", "b", `1`)), s.PutDocument(doc("token", "b", `{"n":2}`)), s.PutDocument(doc("token", "a", `"x"`)),
		s.PutDocument(doc("token", "c", `3`)), s.PutDocument(doc("tokens", "", `4`)),
		s.DeleteDocument("token", "c"), s.DeleteDocument("token", "c")))
	equal(t, s.PutDocument(doc("token", "a", `{`)) != nil, true)
	s.Restart()
	all, err := s.Documents("token")
	must(t, err)
	equal(t, all, []store.Document{doc("token", "a", `"x"`), doc("token", "b", `{"n":2}`)})
	body, err := s.Document("tokens", "")
	must(t, err)
	equal(t, string(body), `4`)
	_, err = s.Document("token", "B")
	equal(t, errors.Is(err, store.ErrNotFound), true)
}
