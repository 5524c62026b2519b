package auth

import "bastion/world/text"

// Held stands in place of the password hash of a name that came from another
// server without a password. Nobody can register such a name or log in to it
// until staff reset its password or unregister it.
const Held = "!"

// ErrHeld refuses a login to a name that is Held.
var ErrHeld = text.Errorf("that name is kept for its player from the old server; ask the staff to give it a password")
