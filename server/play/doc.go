// Package play serves the players who are in the world: it applies what they
// ask for, and tells them what they can see. Everything in it belongs to the
// tick unless it says otherwise. The rules of the game are in world and entity,
// and the checks in anticheat: this package joins them to packets.
//
// A Game (game.go) has a session (session.go) for each player. Start at tick.go,
// which gives the order of all that a tick does, and input.go, which hands each
// message to its handler. The other files, by subject:
//
//   - Coming and going: join, level, life, death, homecoming, portal, twofactor, erase.
//   - A client's ticks and moves: turn, latency, move, setback, ride, border, traits.
//   - Hands: reach, dig, use and place, and what they lead to: work, bed, bucket,
//     cake, container, farm, leads, objects, sign, wear. For blows, attack and fight.
//   - Inventories: window*, recipe, audit, and for /invsee, invsee and offline.
//   - Chunks: view, first_chunks, simulated, and atlas, which knows who has which.
//   - Who sees what: sight, body, vanish and tablist for players; tracker and mobs
//     for other entities; notices, effects, explosion and sky for what happens.
//   - Anti-cheat: judge* feed the checks, evidence saves what led to a flag,
//     and hide_* keep ores and players from clients that could not see them.
//   - Chat and moderation: chat, announce, standing, jail, staff, fleet.
//   - Settings on their way to the world: bloodmoon, cleaner, gamerule, spawning.
//   - Figures for the rest of the server: census, monitoring.
package play
