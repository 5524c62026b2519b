package store

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// OpenWithStep opens a PostgreSQL store as a later version would, with one more migration.
func OpenWithStep(url, step string, readOnly bool) (Store, error) {
	return openPostgres(url, readOnly, append(postgresMigrations(), step))
}

// OpenFormatOne opens a PostgreSQL store as the first release did.
func OpenFormatOne(url string) (Store, error) {
	return openPostgres(url, false, postgresMigrations()[:1])
}

// SetWait replaces a PostgreSQL store's time limit.
func SetWait(s Store, wait time.Duration) { s.(*postgresStore).wait = wait }

// Contents lists every record at a location, in an order that no engine decides.
func Contents(at Location) (lines []string, err error) {
	s, err := openToRead(at)
	if err != nil {
		return nil, err
	}
	err = s.dump(func(record any) error {
		switch r := record.(type) { // Pointers would print as addresses.
		case switchRecord:
			record = []any{r.name, r.on != nil, r.on != nil && *r.on}
		case Player:
			mute := r.Mute
			r.Mute = nil
			record = fmt.Sprint(r, mute)
		}
		lines = append(lines, fmt.Sprintf("%T %v", record, record))
		return nil
	})
	slices.Sort(lines)
	return lines, errors.Join(err, s.Close())
}
