package command

import (
	"errors"

	"bastion/security/store"
	"bastion/world/text"
)

// errOutage stands in for the store's own error, which may name hosts. The log has one line for a whole outage.
var errOutage = text.Errorf("the command failed: the database cannot be reached; try again when it is back")

func outage(err error) bool { return errors.Is(err, store.ErrUnavailable) }

func readOnly(err error) bool { return errors.Is(err, store.ErrReadOnly) }
