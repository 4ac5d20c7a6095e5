lockstep_part(common alone=bytecode/checksum,support/stack bytecode=bytecode/* engine=engine/* host=host/* routines=engine/routines/* support=support/*)
lockstep_use_headers(lockstep_common xxhash.h libxxhash-dev)
