package store

import (
	"context"
	"fmt"
)

// Check reads a whole store without changing it, tells fault of each record or
// index entry that is wrong, and counts the sound records. An error is what
// kept it from going on, such as pages that do not fit together.
func Check(ctx context.Context, at Location, fault func(string)) (records int, err error) {
	c := &checker{fault: fault}
	if at.URL == "" {
		err = c.checkBolt(ctx, at.Path)
	} else {
		err = c.checkPostgres(ctx, at.URL)
	}
	return c.records, err
}

type checker struct {
	fault   func(string)
	records int
}

func (c *checker) faultf(format string, args ...any) { c.fault(fmt.Sprintf(format, args...)) }
