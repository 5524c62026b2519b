package staff

import (
	"crypto/rand"
	"crypto/sha256"
	"maps"
	"time"

	"bastion/security/store"
)

// maxGrants bounds the links, and the sessions, of all accounts together.
const maxGrants = 1024

// A grant is a link or a session.
type grant struct {
	stamp
	expires time.Time
	// serial orders the grants by age.
	serial    uint64
	formToken string
}

// grants are kept under the hashes of their secrets, so that the time of a look-up tells nothing.
type grants map[[sha256.Size]byte]grant

func hash(secret string) [sha256.Size]byte { return sha256.Sum256([]byte(secret)) }

// add keeps a grant and returns its new secret. The oldest gives way if the account has its most, or the table is full.
func (g grants) add(fresh grant, most int, now time.Time) (secret string) {
	maps.DeleteFunc(g, func(_ [sha256.Size]byte, old grant) bool { return !now.Before(old.expires) })
	g.trim(most-1, func(old grant) bool { return store.Key(old.Account) == store.Key(fresh.Account) })
	g.trim(maxGrants-1, func(grant) bool { return true })
	for _, old := range g {
		fresh.serial = max(fresh.serial, old.serial+1)
	}
	secret = rand.Text()
	g[hash(secret)] = fresh
	return secret
}

// trim removes the oldest grant that counts, if more than keep do.
func (g grants) trim(keep int, counts func(grant) bool) {
	var oldest [sha256.Size]byte
	found := 0
	for key, one := range g {
		if counts(one) {
			if found++; found == 1 || one.serial < g[oldest].serial {
				oldest = key
			}
		}
	}
	if found > keep {
		delete(g, oldest)
	}
}

func (g grants) find(secret string, now time.Time) (grant, bool) {
	found, ok := g[hash(secret)]
	return found, ok && now.Before(found.expires)
}
