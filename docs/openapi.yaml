openapi: 3.0.3
info:
  title: Bastion
  version: 1.1.0
  description: |
    /api/v1/verify lets game servers share one verification backend. A server checks a
    joining player, shows them the link if they hold no pass, and waits for it to be solved.

    /api/v1/staff gives the dashboard's data and actions, as the account that a token acts as.
    It exists only while `web.dashboard` is true. What the account may not see is null or absent.

    Within /api/v1, fields and error codes may be added. Ignore fields that you do
    not know. In verification, use another check on any reply but 200.
security:
  - apiKey: []
paths:
  /api/v1/verify/check:
    post:
      operationId: check
      summary: Report a player's pass, or give their link
      description: Makes a link if the player has no live one. It stores nothing, and is safe to repeat.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Subject" }
      responses:
        "200":
          description: The player's pass or link.
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Pass"
                  - $ref: "#/components/schemas/Link"
        "400": { $ref: "#/components/responses/Invalid" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/verify/wait:
    post:
      operationId: wait
      summary: Wait for a player's link to be solved
      description: A long poll. It answers the moment the link is solved or runs out, and makes no link.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Subject"
                - type: object
                  properties:
                    timeout_seconds: { type: number, minimum: 0, maximum: 25, default: 25 }
      responses:
        "200":
          description: How the wait ended.
          content:
            application/json:
              schema:
                type: object
                required: [state]
                properties:
                  state:
                    type: string
                    enum: [verified, pending, expired]
                    description: |
                      `verified`: the player holds a pass. `pending`: the timeout came first, so ask again.
                      `expired`: the player has no live link.
        "400": { $ref: "#/components/responses/Invalid" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/me:
    get:
      operationId: me
      summary: Name the token's account and the actions that it may use
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Me" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/overview:
    get:
      operationId: overview
      summary: Give the state of the server
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Overview" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/history:
    get:
      operationId: history
      summary: Give the last hour's samples, oldest first
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { type: object, required: [samples], properties: { samples: { type: array, items: { $ref: "#/components/schemas/Sample" } } } }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/online:
    get:
      operationId: online
      summary: List the players in the world
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Rows" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/queue:
    get:
      operationId: queue
      summary: List the unverified players, those online first
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Rows" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/reports:
    get:
      operationId: reports
      summary: List the reports of the last 30 days, latest first
      security: [staffToken: []]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { type: object, required: [reports], properties: { reports: { type: array, items: { $ref: "#/components/schemas/Report" } } } }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/players:
    get:
      operationId: search
      summary: Find up to 100 accounts, as /pgrep does
      security: [staffToken: []]
      parameters:
        - { name: pattern, in: query, required: true, schema: { type: string, minLength: 1, maxLength: 40 } }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Rows" }
        "400": { $ref: "#/components/responses/Invalid" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/players/{name}:
    get:
      operationId: player
      summary: Describe a player
      security: [staffToken: []]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Player" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/players/{name}/evidence/{id}:
    get:
      operationId: picture
      summary: Draw the replay of a piece of evidence
      security: [staffToken: []]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "200":
          description: The answer.
          content:
            image/png:
              schema: { type: string, format: binary }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
  /api/v1/staff/actions:
    post:
      operationId: act
      summary: Run a command, and give the lines of its answer
      security: [staffToken: []]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Action" }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: { type: object, required: [lines], properties: { lines: { type: array, items: { type: string } } } }
        "400": { $ref: "#/components/responses/Invalid" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "409": { $ref: "#/components/responses/Refused" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "429": { $ref: "#/components/responses/RateLimited" }
        "503": { $ref: "#/components/responses/Unavailable" }
components:
  securitySchemes:
    staffToken:
      type: http
      scheme: bearer
      description: A token from `/apitoken create`.
    apiKey:
      type: http
      scheme: bearer
      description: One of the backend's `verify.api-keys`.
  schemas:
    Subject:
      type: object
      description: Links and passes belong to a name, in any letter case, at one IPv4 address or IPv6 /64.
      required: [name, address]
      properties:
        name: { type: string, pattern: "^[A-Za-z0-9_]{1,16}$", example: Steve }
        address:
          type: string
          minLength: 2
          description: The IPv4 or IPv6 address that the player plays from, without a port.
          example: 192.0.2.7
    Pass:
      type: object
      required: [state, expires_in]
      properties:
        state: { type: string, enum: [verified] }
        expires_in: { type: number, minimum: 0, description: Seconds until the pass runs out. }
    Link:
      type: object
      required: [state, url, expires_in]
      properties:
        state: { type: string, enum: [pending] }
        url: { type: string, pattern: "^[Hh][Tt][Tt][Pp][Ss]?://", example: "https://verify.example.org/v/k7mq2xw9ta" }
        expires_in: { type: number, minimum: 0, description: Seconds until the link runs out. }
    Me:
      type: object
      required: [name, actions]
      properties:
        name: { type: string }
        actions: { type: array, items: { type: string } }
    Action:
      type: object
      description: "`close-report` takes `report` alone, and every other action takes `player`."
      additionalProperties: false
      required: [action]
      properties:
        action: { type: string, enum: [verify, unverify, ban, tempban, unban, mute, tempmute, unmute, kick, warn, suspect, unsuspect, close-report] }
        player: { type: string, pattern: "^[A-Za-z0-9_]{1,16}$" }
        report: { type: string }
        duration: { type: string, example: 1d12h, description: "Needed by tempban and tempmute, and taken by ban, mute and suspect." }
        reason: { type: string, maxLength: 256 }
    Overview:
      type: object
      required: [online, max_players, waiting, open_reports, tick, antibot]
      properties:
        online: { type: integer, nullable: true }
        max_players: { type: integer }
        waiting: { type: integer, nullable: true, description: "The unverified among those online." }
        open_reports: { type: integer, nullable: true }
        tick: { allOf: [{ $ref: "#/components/schemas/Tick" }], nullable: true }
        antibot: { allOf: [{ $ref: "#/components/schemas/Antibot" }], nullable: true }
    Tick:
      type: object
      description: The last minute.
      required: [per_second, mean_ms, max_ms]
      properties:
        per_second: { type: number }
        mean_ms: { type: number }
        max_ms: { type: number }
    Antibot:
      type: object
      required: [attack, since, joins_per_second, queued, in_gate, refused]
      properties:
        attack: { type: boolean }
        since: { type: string, format: date-time }
        joins_per_second: { type: integer }
        queued: { type: integer }
        in_gate: { type: integer }
        refused: { type: object, additionalProperties: { type: integer }, description: "Joins by rule, since the attack or the calm began." }
    Sample:
      type: object
      description: The 5 seconds that ended at `time`.
      required: [time, tick_ms, tick_max_ms, memory_bytes, players, admitted, refused]
      properties:
        time: { type: string, format: date-time }
        tick_ms: { type: number, nullable: true }
        tick_max_ms: { type: number, nullable: true }
        memory_bytes: { type: integer, nullable: true }
        players: { type: integer, nullable: true }
        admitted: { type: integer, nullable: true }
        refused: { type: object, additionalProperties: { type: integer }, nullable: true }
    Rows:
      type: object
      required: [players]
      properties:
        players: { type: array, items: { $ref: "#/components/schemas/Row" } }
    Row:
      type: object
      required: [name, online]
      properties:
        name: { type: string }
        status: { type: string, description: "default, unverified, suspicious, banned or whitelisted." }
        online: { type: boolean }
        vanished: { type: boolean }
        muted: { type: boolean }
        flagged: { type: boolean }
        last_join: { type: string, format: date-time }
        place: { $ref: "#/components/schemas/Place" }
    Place:
      type: object
      required: [address, status, shared, asn, network, network_status]
      properties:
        address: { type: string }
        status: { type: string, description: "default, suspicious, blocked or trusted." }
        shared: { type: boolean }
        asn: { type: integer, description: "0 for no known network." }
        network: { type: string }
        network_status: { type: string }
    Address:
      type: object
      required: [address, status, shared, asn, network, network_status, first, last, joins]
      properties:
        address: { type: string }
        status: { type: string }
        shared: { type: boolean }
        asn: { type: integer }
        network: { type: string }
        network_status: { type: string }
        first: { type: string, format: date-time }
        last: { type: string, format: date-time }
        joins: { type: integer }
    Player:
      type: object
      required: [name, online, vanished, standing, addresses, alts, cluster, history, violations, evidence]
      properties:
        name: { type: string }
        online: { type: boolean }
        vanished: { type: boolean }
        first_join: { type: string, format: date-time }
        last_join: { type: string, format: date-time }
        standing: { allOf: [{ $ref: "#/components/schemas/Standing" }], nullable: true }
        addresses: { type: array, items: { $ref: "#/components/schemas/Address" }, nullable: true }
        alts: { type: array, items: { type: string }, nullable: true, description: "Linked by /master, the master first." }
        cluster: { type: array, items: { $ref: "#/components/schemas/Row" }, nullable: true, description: "Others on the same addresses." }
        history: { type: array, items: { $ref: "#/components/schemas/Entry" }, nullable: true }
        violations: { type: array, items: { $ref: "#/components/schemas/Violation" }, nullable: true }
        evidence: { type: array, items: { $ref: "#/components/schemas/Evidence" }, nullable: true }
    Standing:
      type: object
      required: [status, flagged, immune, warnings, mute]
      properties:
        status: { type: string, description: "default, unverified, suspicious, banned or whitelisted." }
        by: { type: string }
        reason: { type: string }
        until: { type: string, format: date-time }
        master: { type: string }
        flagged: { type: boolean }
        immune: { type: boolean }
        warnings: { type: integer }
        mute: { allOf: [{ $ref: "#/components/schemas/Mark" }], nullable: true }
    Mark:
      type: object
      description: Without `until`, there is no end.
      properties:
        by: { type: string }
        reason: { type: string }
        until: { type: string, format: date-time }
    Entry:
      type: object
      required: [at, subject, action, status]
      properties:
        at: { type: string, format: date-time }
        subject: { type: string }
        action: { type: string }
        status: { type: string }
        by: { type: string }
        reason: { type: string }
        until: { type: string, format: date-time }
    Violation:
      type: object
      required: [check, failures, total_level, level]
      properties:
        check: { type: string }
        failures: { type: integer }
        total_level: { type: number }
        level: { type: number }
    Evidence:
      type: object
      required: [id, at, check, reason, level]
      properties:
        id: { type: string }
        at: { type: string, format: date-time }
        check: { type: string }
        reason: { type: string }
        level: { type: number }
    Report:
      type: object
      required: [id, at, from, text, named]
      properties:
        id: { type: string }
        at: { type: string, format: date-time }
        from: { type: string }
        text: { type: string }
        named: { type: array, items: { type: string }, description: "The known players whom the text of an open report names." }
        closed_by: { type: string }
    Problem:
      type: object
      required: [error, message]
      properties:
        error:
          type: string
          enum: [invalid_request, unauthorized, too_large, rate_limited, full, unavailable, forbidden, refused, not_found, method_not_allowed]
          description: The last two also come with status 404 and 405, for a path or method that is not in this file.
        message: { type: string, description: The cause in English. Its wording may change. }
  responses:
    Invalid:
      description: "`invalid_request`: the message names the fault."
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    Unauthorized:
      description: "`unauthorized`: the key or token is missing, unknown or ended."
      headers:
        WWW-Authenticate: { required: true, schema: { type: string } }
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    Forbidden:
      description: "`forbidden`: the account lacks the permission, or the player ranks above it."
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    NotFound:
      description: "`not_found`: there is no such player or evidence."
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    Refused:
      description: "`refused`: the command changed nothing, as when a player is not banned."
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    TooLarge:
      description: "`too_large`: the body is over 1,024 bytes, or 8,192 for an action."
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    RateLimited:
      description: "`rate_limited`: the caller's address or account is over its allowance."
      headers:
        Retry-After: { required: true, description: In seconds., schema: { type: integer, minimum: 1 } }
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
    Unavailable:
      description: |
        `full`: there is no room for another link. `unavailable`: the provider or the store has
        failed, or the server is stopping.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Problem" }
