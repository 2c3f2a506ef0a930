// The process that the API starts for each call.
require('./launch.cjs').launch('api');
