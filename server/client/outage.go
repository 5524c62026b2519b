package client

import (
	"errors"
	"fmt"

	"bastion/security/store"
	"bastion/server/protocol"
	"bastion/world/text"
)

const outageNotice = "This server cannot reach its database, so it cannot check your account. Please try again in a minute."

// ForOutage turns the error of an unreachable database into a kick that still
// matches store.ErrUnavailable. It leaves any other as it is.
func ForOutage(err error) error {
	if !errors.Is(err, store.ErrUnavailable) {
		return err
	}
	return fmt.Errorf("%w (%w)", protocol.Kick(text.Say(outageNotice)), store.ErrUnavailable)
}
