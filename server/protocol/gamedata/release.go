package gamedata

// The protocol numbers that the server speaks, by their first game version.
const (
	V1_21_11 = 774
	V26_1    = 775
	V26_2    = 776
	V26_3    = 777
)

// Release names a protocol version without loading its tables.
type Release struct {
	// Protocol is the number that clients send in the handshake.
	Protocol int32
	// Name is the first game version that speaks the protocol.
	Name string
	// CorePacks lists the versions of the minecraft:core pack that hold the
	// release's registries. A client that knows one needs no NBT.
	CorePacks []string
}

// Releases lists the versions that the server speaks, oldest first.
func Releases() []Release {
	return []Release{
		{V1_21_11, "1.21.11", []string{"1.21.11"}},
		{V26_1, v26_1.name, v26_1.corePacks},
		{V26_2, "26.2", []string{"26.2"}},
		{V26_3, "26.3", []string{"26.3"}},
	}
}

// Load builds the release's tables. Keep the result.
func (r Release) Load() *Version {
	world := World()
	if r.Protocol == world.Protocol {
		return world
	}
	return load(r, world)
}
