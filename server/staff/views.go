package staff

import "time"

// A view holds only what its reader could learn by commands. A part that they
// may not see is nil, or null in JSON; one that they may see is never nil.

// Overview is the state of the server.
type Overview struct {
	// Online counts the players whom the reader may know of.
	Online     *int `json:"online"`
	MaxPlayers int  `json:"max_players"`
	// Waiting counts the unverified among them.
	Waiting     *int     `json:"waiting"`
	OpenReports *int     `json:"open_reports"`
	Tick        *Tick    `json:"tick"`
	Antibot     *Antibot `json:"antibot"`
}

// Tick is what /tps says of the last minute.
type Tick struct {
	PerSecond  float64 `json:"per_second"`
	MeanMillis float64 `json:"mean_ms"`
	MaxMillis  float64 `json:"max_ms"`
}

// Antibot is what /antibot says.
type Antibot struct {
	Attack         bool           `json:"attack"`
	Since          time.Time      `json:"since"`
	JoinsPerSecond int            `json:"joins_per_second"`
	Queued         int            `json:"queued"`
	InGate         int            `json:"in_gate"`
	Refused        map[string]int `json:"refused"`
}

// Sample is one point of the graphs. Joins are those since the sample before.
type Sample struct {
	Time          time.Time      `json:"time"`
	TickMillis    *float64       `json:"tick_ms"`
	TickMaxMillis *float64       `json:"tick_max_ms"`
	MemoryBytes   *uint64        `json:"memory_bytes"`
	Players       *int           `json:"players"`
	Admitted      *int           `json:"admitted"`
	Refused       map[string]int `json:"refused"`
}

// Row is a player in a list.
type Row struct {
	Name string `json:"name"`
	// Status is "default", "unverified", "suspicious", "banned" or "whitelisted", or "" if it may not be seen.
	Status   string    `json:"status,omitempty"`
	Online   bool      `json:"online"`
	Vanished bool      `json:"vanished,omitempty"`
	Muted    bool      `json:"muted,omitempty"`
	Flagged  bool      `json:"flagged,omitempty"`
	LastJoin time.Time `json:"last_join,omitzero"`
	// Place is where the player connects from, if the list shows that.
	Place *Place `json:"place,omitempty"`
}

// Place is an address and its network.
type Place struct {
	Address string `json:"address"`
	// Status and NetworkStatus are "default", "suspicious", "blocked" or "trusted".
	Status string `json:"status"`
	Shared bool   `json:"shared"`
	// ASN is 0 for no known network.
	ASN           uint32 `json:"asn"`
	Network       string `json:"network"`
	NetworkStatus string `json:"network_status"`
}

// Address is a place that a player has joined from.
type Address struct {
	Place
	First time.Time `json:"first"`
	Last  time.Time `json:"last"`
	Joins int       `json:"joins"`
}

// Player is all that the reader may know of one player.
type Player struct {
	Name       string      `json:"name"`
	Online     bool        `json:"online"`
	Vanished   bool        `json:"vanished"`
	FirstJoin  time.Time   `json:"first_join,omitzero"`
	LastJoin   time.Time   `json:"last_join,omitzero"`
	Standing   *Standing   `json:"standing"`
	Addresses  []Address   `json:"addresses"`
	Alts       []string    `json:"alts"`       // linked by /master, the master first
	Cluster    []Row       `json:"cluster"`    // others on the same addresses
	History    []Entry     `json:"history"`    // latest first
	Violations []Violation `json:"violations"` // of this visit, or one that ended lately
	Evidence   []Evidence  `json:"evidence"`   // latest first
}

// Standing is what is in force for a player.
type Standing struct {
	Status string `json:"status"`
	Mark
	Master   string `json:"master,omitempty"`
	Flagged  bool   `json:"flagged"`
	Immune   bool   `json:"immune"`
	Warnings int    `json:"warnings"`
	Mute     *Mark  `json:"mute"`
}

// Mark says who did something, why, and until when. A zero Until is no end.
type Mark struct {
	By     string    `json:"by,omitempty"`
	Reason string    `json:"reason,omitempty"`
	Until  time.Time `json:"until,omitzero"`
}

// Entry is a line of a player's history.
type Entry struct {
	At      time.Time `json:"at"`
	Subject string    `json:"subject"`
	Action  string    `json:"action"`
	Status  string    `json:"status"` // afterwards
	Mark
}

// Violation is how a player has done in one of the anti-cheat's checks.
type Violation struct {
	Check    string  `json:"check"`
	Failures int     `json:"failures"`
	Total    float64 `json:"total_level"`
	Level    float64 `json:"level"`
}

// Evidence is a saved flag, which Service.Picture draws.
type Evidence struct {
	ID     string    `json:"id"`
	At     time.Time `json:"at"`
	Check  string    `json:"check"`
	Reason string    `json:"reason"`
	Level  float64   `json:"level"`
}

// Report is a player's message to staff.
type Report struct {
	ID   string    `json:"id"`
	At   time.Time `json:"at"`
	From string    `json:"from"`
	Text string    `json:"text"`
	// Named is the known players whom the text of an open report names.
	Named []string `json:"named"`
	// ClosedBy is empty while the report is open.
	ClosedBy string `json:"closed_by,omitempty"`
}
