package store

import "encoding/json"

// Document implements Documents.
func (s *postgresStore) Document(kind, key string) (json.RawMessage, error) {
	var d Document
	err := s.view(func(t *postgresTx) {
		d = record[Document](t, `SELECT record FROM bastion_documents WHERE kind = $1 AND key = $2`, kind, key)
	})
	return d.found(err)
}

// Documents implements Documents.
func (s *postgresStore) Documents(kind string) (all []Document, err error) {
	err = s.view(func(t *postgresTx) {
		all = records[Document](t, `SELECT record FROM bastion_documents WHERE kind = $1 ORDER BY key`, kind)
	})
	return all, err
}

// PutDocument implements Documents.
func (s *postgresStore) PutDocument(d Document) error {
	return s.write(func(t *postgresTx) { t.putDocument(d) })
}

func (t *postgresTx) putDocument(d Document) {
	t.exec(`INSERT INTO bastion_documents VALUES ($1, $2, $3) ON CONFLICT (kind, key) DO UPDATE SET record = $3`, d.Kind, d.Key, t.encode(d))
}

// DeleteDocument implements Documents.
func (s *postgresStore) DeleteDocument(kind, key string) error {
	return s.write(func(t *postgresTx) { t.exec(`DELETE FROM bastion_documents WHERE kind = $1 AND key = $2`, kind, key) })
}
