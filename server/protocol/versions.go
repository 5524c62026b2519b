package protocol

import (
	"sync"

	"bastion/server/protocol/gamedata"
)

// Versions holds the codec of every version, each built when its first client
// logs in. It is safe for concurrent use.
type Versions struct {
	byProtocol map[int32]func() *Version
}

// NewVersions returns the set with nothing built yet.
func NewVersions() *Versions {
	set, zlib := &Versions{byProtocol: map[int32]func() *Version{}}, newCompressor()
	for _, release := range gamedata.Releases() {
		set.byProtocol[release.Protocol] = sync.OnceValue(func() *Version {
			v := NewVersion(release.Load())
			v.compressor = zlib
			return v
		})
	}
	return set
}

// World returns the version of the world itself. Every connection begins on
// it, as the handshake, the server list and a refusal are the same in all.
func (s *Versions) World() *Version { return s.byProtocol[gamedata.V26_1]() }

// Switch moves a connection on to the version that its handshake names, and
// reports whether that is accepted. It must come before the first packet of login.
func (s *Versions) Switch(c *Conn, handshake Intention, accepted Accepted) bool {
	release, ok := accepted.find(handshake.protocol)
	if ok {
		c.version = s.byProtocol[release.Protocol]()
		c.out.encoder.version = c.version
	}
	return ok
}
