# The settings that take a device from power-on to its groups. docs/devices.md explains each.

auth:
  anonymous-ue-init: true                           # step 1: anybody may read the initial configurations
  anonymous-profiles: [sip:unassigned@example.com]  # step 2: and this identity's profiles
  jwks: https://idms.example.com/jwks.json          # step 3: your identity server's keys
  issuer: https://idms.example.com

sip:
  port: 5060                                        # steps 4 and 7
