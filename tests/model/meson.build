suite = files('copies.c', 'model.c', 'trial_pass.c')
