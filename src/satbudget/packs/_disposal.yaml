# The rules limit the time from the end of the mission to re-entry. An analysis named disposal, with
# the model orbit.lifetime, gives it with a band: the rule passes if the whole band meets the limit,
# fails if the expected time misses it, and is open between. A value disposal.lifetime from another
# tool settles it too. With neither, the rule stays open.
defaults:
  disposal:
    lifetime: TBD
    after_mission: = disposal.lifetime
