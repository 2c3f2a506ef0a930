version: 20261220
src: "checks.bl,runner.bl"
