package protocol

import (
	"bastion/server/protocol/itemcodec"
	"bastion/server/protocol/wire"
)

// playDecoders lists what a client may send during play. The packets left out
// answer questions that the server never asks.
func playDecoders(items *itemcodec.Codec) map[string]decoder {
	return map[string]decoder{
		"keep_alive":         func(r *wire.Reader) Message { return keepAlivePacket{r.Int64()} },
		"ping_request":       decodePing,
		"client_information": decodeSettings,
		"custom_payload":     decodePluginMessage,

		"accept_teleportation":    func(r *wire.Reader) Message { return AcceptTeleport{r.VarInt()} },
		"move_player_pos":         moveDecoder(true, false),
		"move_player_pos_rot":     moveDecoder(true, true),
		"move_player_rot":         moveDecoder(false, true),
		"move_player_status_only": moveDecoder(false, false),
		"move_vehicle":            decodeMoveVehicle,
		"client_tick_end":         func(*wire.Reader) Message { return TickEnd{} },
		"pong":                    func(r *wire.Reader) Message { return Pong{r.Int32()} },
		"paddle_boat":             decodePaddle,
		"player_input":            func(r *wire.Reader) Message { return Input(r.Byte()) },
		"player_command":          decodePlayerCommand,
		"player_abilities":        func(r *wire.Reader) Message { return SetFlying(r.Byte()&abilityFlying != 0) },
		"teleport_to_entity":      func(r *wire.Reader) Message { return SpectatorTeleport{r.UUID()} },
		"change_game_mode":        decodeChangeGameMode,
		"set_game_rule":           decodeGameRules,
		"chunk_batch_received":    func(r *wire.Reader) Message { return ChunkBatchReceived{r.Float32()} },
		"player_loaded":           func(*wire.Reader) Message { return PlayerLoaded{} },
		"client_command":          clientCommandDecoder(3),

		"player_action":         decodePlayerAction,
		"use_item_on":           decodeUseItemOn,
		"use_item":              decodeUseItem,
		"attack":                func(r *wire.Reader) Message { return Attack{r.VarInt()} },
		"interact":              decodeInteract,
		"sign_update":           decodeSignText,
		"swing":                 func(r *wire.Reader) Message { return Swing{readHand(r)} },
		"pick_item_from_block":  decodePickBlock,
		"pick_item_from_entity": decodePickEntity,

		"set_carried_item":       decodeSelectSlot,
		"bundle_item_selected":   decodeSelectInBundle,
		"container_click":        clickDecoder(items),
		"container_close":        func(r *wire.Reader) Message { return CloseWindow{r.VarInt()} },
		"set_creative_mode_slot": creativeSlotDecoder(items),

		"place_recipe":                decodePlaceRecipe,
		"recipe_book_change_settings": decodeChangeBookSetting,
		"recipe_book_seen_recipe":     decodeRecipeSeen,

		"chat":                decodeChat,
		"chat_command":        func(r *wire.Reader) Message { return Command{readTyped(r, wire.MaxString)} },
		"chat_command_signed": decodeSignedCommand,
		"command_suggestion":  decodeSuggestionRequest,

		"block_entity_tag_query":       skip(varIntField, int64Field),
		"change_difficulty":            skip(varIntField),
		"chat_ack":                     skip(varIntField),
		"chat_session_update":          skip(uuidField, int64Field, bytesField, bytesField),
		"container_button_click":       skip(varIntField, varIntField),
		"container_slot_state_changed": skip(varIntField, varIntField, byteField),
		"custom_click_action":          skip(stringField, bytesField),
		"entity_tag_query":             skip(varIntField, varIntField),
		"lock_difficulty":              skip(byteField),
		"rename_item":                  skip(stringField),
		"resource_pack":                skip(uuidField, varIntField),
		"select_trade":                 skip(varIntField),
		"spectate_entity":              skip(varIntField),

		// A real client can send these from screens that it opens by itself.
		"debug_subscription_request": skip(restField),
		"edit_book":                  skip(restField),
		"jigsaw_generate":            skip(restField),
		"seen_advancements":          skip(varIntField, restField),
		"set_beacon":                 skip(restField),
		"set_command_block":          skip(restField),
		"set_command_minecart":       skip(restField),
		"set_jigsaw_block":           skip(restField),
		"set_structure_block":        skip(restField),
		"set_test_block":             skip(restField),
		"test_instance_block_action": skip(restField),
	}
}

// skip returns the decoder of a packet that has no effect, but must have these fields.
func skip(fields ...func(*wire.Reader)) decoder {
	return func(r *wire.Reader) Message {
		for _, field := range fields {
			field(r)
		}
		return nil
	}
}

func byteField(r *wire.Reader)   { r.Byte() }
func int32Field(r *wire.Reader)  { r.Int32() }
func int64Field(r *wire.Reader)  { r.Int64() }
func varIntField(r *wire.Reader) { r.VarInt() }
func uuidField(r *wire.Reader)   { r.UUID() }
func stringField(r *wire.Reader) { r.String(wire.MaxString) }
func bytesField(r *wire.Reader)  { r.ByteArray(1 << 16) }
func restField(r *wire.Reader)   { r.Rest() }
