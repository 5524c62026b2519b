package protocol

import (
	"github.com/google/uuid"

	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

// Move is where the client says that the player is. Its numbers are finite and within the world.
type Move struct {
	Pos                 geom.Vec3
	Rotation            geom.Rotation
	HasPos, HasRotation bool
	OnGround            bool
}

func moveDecoder(hasPos, hasRotation bool) decoder {
	return func(r *wire.Reader) Message {
		m := Move{HasPos: hasPos, HasRotation: hasRotation}
		if hasPos {
			m.Pos = readPosition(r)
		}
		if hasRotation {
			m.Rotation = readRotation(r)
		}
		m.OnGround = r.Byte()&1 != 0
		return m
	}
}

func readPosition(r *wire.Reader) geom.Vec3 {
	pos := geom.Vec3{r.Float64(), r.Float64(), r.Float64()}
	if !pos.InWorld() {
		r.Failf("the position is outside the world, or not a number")
	}
	return pos
}

func readRotation(r *wire.Reader) geom.Rotation {
	rotation := geom.Rotation{Yaw: r.Float32(), Pitch: r.Float32()}
	if !rotation.Finite() {
		r.Failf("the rotation is not a number")
	}
	return rotation
}

// Input has a bit for each movement key that is down.
type Input byte

// Sneaking reports whether the sneak key is down.
func (i Input) Sneaking() bool { return i&0x20 != 0 }

// Forward reports whether the forward key is down.
func (i Input) Forward() bool { return i&0x01 != 0 }

// SetSprinting starts or ends a sprint.
type SetSprinting bool

// StartGliding says that the client has opened its elytra.
type StartGliding struct{}

// ChargeJump starts or ends the jump of a horse. From a player on foot it is mineflayer's SetSprinting.
type ChargeJump bool

func decodePlayerCommand(r *wire.Reader) Message {
	const startSprint, stopSprint, startGliding = 1, 2, 6
	const leaveBed, openVehicle = 0, 5
	const startJump, stopJump = 3, 4
	const oldStartGliding = 8 // mineflayer numbers the actions as versions before 1.21.6 did.
	r.VarInt()                // The player's own id.
	action := r.Enum(oldStartGliding + 1)
	r.VarInt() // The strength of a horse's jump.
	switch action {
	case startSprint, stopSprint:
		return SetSprinting(action == startSprint)
	case leaveBed:
		return LeaveBed{}
	case startJump, stopJump:
		return ChargeJump(action == startJump)
	case startGliding, oldStartGliding:
		return StartGliding{}
	case openVehicle:
		return OpenVehicle{}
	}
	return nil
}

// SetFlying starts or ends flight.
type SetFlying bool

// SpectatorTeleport asks to be taken to a player.
type SpectatorTeleport struct{ Target uuid.UUID }

// Teleport puts the player somewhere, at rest.
type Teleport struct {
	ID       int32
	Pos      geom.Vec3
	Rotation geom.Rotation
	Velocity geom.Vec3
	// Turns says that Rotation is added to the client's own.
	Turns bool
}

func (Teleport) name() string { return "player_position" }

func (p Teleport) encode(e *encoder) {
	e.VarInt(p.ID)
	e.Vec3(p.Pos)
	e.Vec3(p.Velocity)
	e.rotation(p.Rotation)
	const yawAndPitch = 1<<3 | 1<<4
	var relative int32
	if p.Turns {
		relative = yawAndPitch
	}
	e.Int32(relative)
}

func (e *encoder) rotation(r geom.Rotation) {
	e.Float32(r.Yaw)
	e.Float32(r.Pitch)
}

// AcceptTeleport says that the client has applied a Teleport.
type AcceptTeleport struct{ ID int32 }
